from accounts.menu import Entry

ENTRIES = [
    Entry(50, "Meine SSES", "sirens:own_panel", "Sirenen"),
    Entry(52, "Endstellen", "sirens:endpoints", "Sirenen"),
    Entry(54, "Sirenenprobe", "sirens:saturday", "Sirenen"),
    Entry(56, "Übungen", "sirens:exercises", "Sirenen"),
    Entry(58, "Zivilschutz", "sirens:civil_protection", "Sirenen"),
    Entry(60, "Ortsteile ohne Sirene", "sirens:unserved_places", "Sirenen"),
    Entry(62, "Postausgang", "sirens:outbox", "Sirenen"),
    Entry(96, "Webhooks", "sirens:webhooks", "Verwaltung"),
]
