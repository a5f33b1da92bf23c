package io.perennial.model;

/** How a power-controlled radio turns bits into symbols, which sets its error rate at an SINR. */
public enum Coding {
  /** BPSK with no code. */
  UNCODED,
  /** QPSK with the rate-½ convolutional code, decoded from bits. */
  CONVOLUTIONAL_HARD,
  /** The same code, decoded from the received amplitudes. */
  CONVOLUTIONAL_SOFT
}
