package io.perennial.daemon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintStream;
import java.util.function.IntConsumer;
import picocli.CommandLine;

/**
 * Ends the process when any thread dies for want of memory. A daemon that lived on without that
 * thread could look ready and hear nothing; all that it has acknowledged is on disk.
 */
final class HeapGuard implements Thread.UncaughtExceptionHandler {
  static final String ADVICE =
      "This needs more than the %s MiB of heap that Java has. Give it more, as with JAVA_OPTS=-Xmx4g."
          .formatted(Runtime.getRuntime().maxMemory() >> 20);

  /** Made beforehand, as there may be no room for it then. */
  private final byte[] advice = (ADVICE + System.lineSeparator()).getBytes(UTF_8);

  private final PrintStream err;
  private final IntConsumer halt;

  HeapGuard(PrintStream err, IntConsumer halt) {
    this.err = err;
    this.halt = halt;
  }

  @Override
  public synchronized void uncaughtException(Thread thread, Throwable thrown) {
    if (thrown instanceof OutOfMemoryError) {
      try {
        err.write(advice, 0, advice.length);
        err.flush();
      } finally {
        halt.accept(CommandLine.ExitCode.SOFTWARE);
      }
    } else {
      err.print("Exception in thread \"" + thread.getName() + "\" ");
      thrown.printStackTrace(err);
    }
  }
}
