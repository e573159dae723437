package downwind.symbolic.algebra;

import downwind.symbolic.Internal;

/** JAS and Symja log through Log4j and SLF4J, which complain on standard error if the application has no back end. */
@Internal
public final class QuietLogging {
    private static final String FACTORY = "log4j2.loggerContextFactory";

    private QuietLogging() {}

    public static void install() {
        System.getProperties().putIfAbsent("slf4j.internal.verbosity", "ERROR");
        ClassLoader loader = QuietLogging.class.getClassLoader();
        boolean hasBackEnd = loader.getResource("META-INF/services/org.apache.logging.log4j.spi.Provider") != null;
        if (!hasBackEnd && System.getProperty(FACTORY) == null) {
            System.setProperty(FACTORY, "org.apache.logging.log4j.simple.SimpleLoggerContextFactory");
            System.setProperty("log4j2.simplelogLevel", "OFF");
        }
    }
}
