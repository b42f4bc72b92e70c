package dev.heddle.internal.logging;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.util.LogbackMDCAdapter;
import ch.qos.logback.core.OutputStreamAppender;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import org.slf4j.event.Level;

/**
 * A relocated Logback that is set up in code. It reads none of the program's configuration files,
 * and bypasses {@code System.err}, which a test may be capturing.
 */
final class PrivateLogback {
  private static final Logger LOGGER = create();

  private PrivateLogback() {}

  static void write(String level, String format, Object[] arguments) {
    LOGGER.atLevel(Level.valueOf(level)).log(format, arguments);
  }

  private static Logger create() {
    LoggerContext context = new LoggerContext();
    context.setMDCAdapter(new LogbackMDCAdapter());
    PatternLayoutEncoder encoder = new PatternLayoutEncoder();
    encoder.setContext(context);
    encoder.setPattern("%d{HH:mm:ss.SSS} %-5level heddle: %msg%n");
    encoder.start();
    OutputStreamAppender<ILoggingEvent> appender = new OutputStreamAppender<>();
    appender.setContext(context);
    appender.setEncoder(encoder);
    appender.setOutputStream(new FileOutputStream(FileDescriptor.err));
    appender.start();
    Logger logger = context.getLogger("heddle");
    logger.addAppender(appender);
    return logger;
  }
}
