package io.perennial.daemon.run;

import java.util.concurrent.CountDownLatch;

/**
 * Turns SIGINT and SIGTERM into an ordinary return, so that a command closes what it opened and
 * exits with 0. A shutdown hook cannot do that: it cannot tell a signal from a crash.
 */
public final class StopSignal implements AutoCloseable {
  private final CountDownLatch received = new CountDownLatch(1);
  private final Object formerInterrupt;
  private final Object formerTerminate;

  public StopSignal() {
    Object handler = Signals.handler(received::countDown);
    formerInterrupt = Signals.install("INT", handler);
    formerTerminate = Signals.install("TERM", handler);
  }

  /** Returns once either signal has arrived, however long ago. */
  public void await() throws InterruptedException {
    received.await();
  }

  public boolean isReceived() {
    return received.getCount() == 0;
  }

  /** Gives the signals back to the JVM. */
  @Override
  public void close() {
    Signals.install("INT", formerInterrupt);
    Signals.install("TERM", formerTerminate);
  }
}
