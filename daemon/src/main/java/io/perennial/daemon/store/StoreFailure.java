package io.perennial.daemon.store;

/** The store is full or out of reach. The same call may work later. The message says why. */
public final class StoreFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  public StoreFailure(String message, Throwable cause) {
    super(message, cause);
  }
}
