"""Rules on reinforced AAC panels and lintels, and on ties and anchors."""
