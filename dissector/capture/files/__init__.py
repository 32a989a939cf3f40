"""Files and pipes: their octets, their compression, pcap and pcapng, and writing them."""
