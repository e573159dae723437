package downwind.symbolic.algebra;

import downwind.symbolic.Internal;
import org.apache.logging.log4j.LogManager;
import org.slf4j.LoggerFactory;

/**
 * JAS and Symja log through Log4j and SLF4J. Each complains on standard error when it starts without a back end, unless
 * a system property tells it not to. So one that has none is started here, with that property set for the moment.
 */
@Internal
public final class QuietLogging {
    static {
        start(
                "org.apache.logging.log4j.spi.Provider",
                "log4j2.loggerContextFactory",
                "org.apache.logging.log4j.simple.SimpleLoggerContextFactory",
                LogManager::getFactory);
        start(
                "org.slf4j.spi.SLF4JServiceProvider",
                "slf4j.internal.verbosity",
                "ERROR",
                LoggerFactory::getILoggerFactory);
    }

    private QuietLogging() {}

    /** Does its work once, as the class is loaded. */
    public static void start() {}

    private static void start(String service, String property, String value, Runnable starter) {
        boolean hasBackEnd = QuietLogging.class.getClassLoader().getResource("META-INF/services/" + service) != null;
        if (hasBackEnd || System.getProperty(property) != null) {
            return;
        }
        System.setProperty(property, value);
        try {
            starter.run();
        } finally {
            System.clearProperty(property);
        }
    }
}
