"""Layer 2, chains of rhombi: their spectrum, their exact optimum, and branches."""
