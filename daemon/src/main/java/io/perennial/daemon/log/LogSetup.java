package io.perennial.daemon.log;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import ch.qos.logback.core.filter.Filter;
import ch.qos.logback.core.spi.ContextAwareBase;
import ch.qos.logback.core.spi.FilterReply;
import java.io.File;
import java.nio.charset.StandardCharsets;

/**
 * Sets up logback, which finds this class as a service when the first logger is asked for. Commands
 * that never log pay nothing, and the others parse no XML.
 */
public final class LogSetup extends ContextAwareBase implements Configurator {
  private static final String OWN_FILE = "logback.configurationFile";

  @Override
  public ExecutionStatus configure(LoggerContext loggers) {
    String own = System.getProperty(OWN_FILE);
    if (own != null) {
      File file = new File(own);
      // logback looks in the jars first, and Tahu's has a logback.xml that logs every packet.
      if (file.isFile()) {
        System.setProperty(OWN_FILE, file.toURI().toString());
      }
      return ExecutionStatus.INVOKE_NEXT_IF_ANY;
    }
    LayoutWrappingEncoder<ILoggingEvent> encoder = new LayoutWrappingEncoder<>();
    encoder.setContext(loggers);
    encoder.setCharset(StandardCharsets.UTF_8);
    encoder.setLayout(new LogLine());
    encoder.start();

    ConsoleAppender<ILoggingEvent> console = new ConsoleAppender<>();
    console.setContext(loggers);
    console.setTarget("System.err");
    console.setEncoder(encoder);
    console.addFilter(new NoJoinRefusals());
    console.start();

    Logger root = loggers.getLogger(Logger.ROOT_LOGGER_NAME);
    root.addAppender(console);
    root.setLevel(Level.ERROR);
    loggers.getLogger("io.perennial").setLevel(Level.INFO);
    // These log a stack trace for a port in use or a client that hangs up. We say it in one line.
    loggers.getLogger("io.moquette").setLevel(Level.OFF);
    loggers.getLogger("org.apache.pekko.io").setLevel(Level.OFF);
    return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
  }

  /** At each try Pekko would urge shutting the whole cluster down. We name the real cause, once. */
  private static final class NoJoinRefusals extends Filter<ILoggingEvent> {
    @Override
    public FilterReply decide(ILoggingEvent event) {
      return event.getLoggerName().startsWith("org.apache.pekko.cluster")
              && String.valueOf(event.getFormattedMessage())
                  .contains("incompatible cluster configuration")
          ? FilterReply.DENY
          : FilterReply.NEUTRAL;
    }
  }
}
