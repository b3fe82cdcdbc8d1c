"""The steps of gSkeletonClu: similarity → cores → CCMST → hierarchy → curve."""
