"""Taking what is due from the outbox and handing it to the radio or a transport."""
