package io.perennial.daemon.store;

/** The site has been claimed again. Its former owner must stop, and publish nothing more. */
public final class Fenced extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Fenced(String site, String owner) {
    super("The site " + site + " now belongs to " + owner + ".");
  }
}
