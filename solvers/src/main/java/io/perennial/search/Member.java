package io.perennial.search;

/** A genome, with its cost worked out once. */
record Member<G>(G genome, double cost) {}
