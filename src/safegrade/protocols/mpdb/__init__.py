"""C-IASI, frontal 50 % offset crash against the mobile progressive deformable barrier."""
