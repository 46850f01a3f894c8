"""The LFKdo's pages for brigades, vehicles, functionaries and holidays."""
