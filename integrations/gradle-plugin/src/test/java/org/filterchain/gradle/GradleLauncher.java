package org.filterchain.gradle;

import org.gradle.api.internal.StartParameterInternal;
import org.gradle.api.logging.configuration.ConsoleOutput;
import org.gradle.cli.CommandLineParser;
import org.gradle.cli.ParsedCommandLine;
import org.gradle.initialization.DefaultBuildCancellationToken;
import org.gradle.initialization.DefaultBuildRequestContext;
import org.gradle.initialization.DefaultBuildRequestMetaData;
import org.gradle.initialization.NoOpBuildEventConsumer;
import org.gradle.initialization.layout.BuildLayoutFactory;
import org.gradle.internal.buildprocess.BuildProcessState;
import org.gradle.internal.classpath.ClassPath;
import org.gradle.internal.instrumentation.agent.AgentStatus;
import org.gradle.internal.logging.LoggingManagerInternal;
import org.gradle.internal.logging.services.LoggingServiceRegistry;
import org.gradle.internal.nativeintegration.services.NativeServices;
import org.gradle.internal.service.ServiceRegistry;
import org.gradle.launcher.cli.converter.BuildLayoutConverter;
import org.gradle.launcher.cli.converter.InitialPropertiesConverter;
import org.gradle.launcher.cli.converter.LayoutToPropertiesConverter;
import org.gradle.launcher.cli.converter.StartParameterConverter;
import org.gradle.launcher.configuration.BuildLayoutResult;
import org.gradle.launcher.configuration.InitialProperties;
import org.gradle.launcher.exec.BuildActionParameters;
import org.gradle.launcher.exec.BuildExecutor;
import org.gradle.launcher.exec.DefaultBuildActionParameters;
import org.gradle.tooling.internal.provider.action.ExecuteBuildAction;

/**
 * Runs one build from Gradle's API jar. That jar has all of Gradle, but its launcher needs a
 * distribution, so this class calls Gradle's internals instead. It works only with the version in
 * the POM.
 */
final class GradleLauncher {
  private GradleLauncher() {}

  public static void main(String[] arguments) {
    StartParameterInternal start = parse(arguments);
    NativeServices.initializeOnDaemon(
        start.getGradleUserHomeDir(), NativeServices.NativeServicesMode.ENABLED);
    ServiceRegistry logging = LoggingServiceRegistry.newCommandLineProcessLogging();
    LoggingManagerInternal console = logging.getFactory(LoggingManagerInternal.class).create();
    console.setLevelInternal(start.getLogLevel()).start();
    console.attachProcessConsole(ConsoleOutput.Plain);
    boolean failed;
    try (BuildProcessState process =
        new BuildProcessState(
            false,
            AgentStatus.disabled(),
            ClassPath.EMPTY,
            logging,
            NativeServices.getInstance())) {
      BuildActionParameters parameters =
          new DefaultBuildActionParameters(
              System.getProperties(),
              System.getenv(),
              start.getCurrentDir(),
              start.getLogLevel(),
              false,
              ClassPath.EMPTY);
      DefaultBuildRequestContext request =
          new DefaultBuildRequestContext(
              new DefaultBuildRequestMetaData(System.currentTimeMillis()),
              new DefaultBuildCancellationToken(),
              new NoOpBuildEventConsumer());
      failed =
          process
              .getServices()
              .get(BuildExecutor.class)
              .execute(new ExecuteBuildAction(start), parameters, request)
              .hasFailure();
    }
    console.stop();
    System.exit(failed ? 1 : 0);
  }

  private static StartParameterInternal parse(String[] arguments) {
    CommandLineParser parser = new CommandLineParser();
    InitialPropertiesConverter toProperties = new InitialPropertiesConverter();
    BuildLayoutConverter toLayout = new BuildLayoutConverter();
    StartParameterConverter toStart = new StartParameterConverter();
    toProperties.configure(parser);
    toLayout.configure(parser);
    toStart.configure(parser);
    ParsedCommandLine line = parser.parse(arguments);
    InitialProperties given = toProperties.convert(line);
    BuildLayoutResult layout = toLayout.convert(given, line, null);
    return toStart.convert(
        line,
        layout,
        new LayoutToPropertiesConverter(new BuildLayoutFactory()).convert(given, layout),
        new StartParameterInternal());
  }
}
