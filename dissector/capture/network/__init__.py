"""Packets to the payloads of the flows that carry ASTERIX."""
