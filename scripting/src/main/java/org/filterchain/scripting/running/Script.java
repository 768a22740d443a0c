package org.filterchain.scripting.running;

import java.io.IOException;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import javax.script.ScriptEngineFactory;
import javax.script.ScriptException;
import org.filterchain.scripting.Project;
import org.filterchain.spi.StringFilter;
import org.filterchain.text.Block;
import org.filterchain.text.StreamContext;
import org.jspecify.annotations.Nullable;

/**
 * A script that many streams can run. Engines are slow to make and not thread-safe, so each stream
 * borrows one. As in Ant, no variable lives from one token to the next.
 */
final class Script implements StringFilter {
  private final ScriptEngineFactory factory;
  private final String source;
  private final Map<String, Object> variables;
  private final Project project;
  private final ClassLoader loader;
  private final Queue<Runner> idle = new ConcurrentLinkedQueue<>();

  private interface Step<T> {
    T run() throws ScriptException;
  }

  Script(
      ScriptEngineFactory factory,
      String source,
      Map<String, Object> variables,
      Project project,
      ClassLoader loader) {
    this.project = project;
    this.factory = factory;
    this.source = source;
    this.variables = Map.copyOf(variables);
    this.loader = loader;
  }

  /** Parses the script without running it, where the engine allows that. */
  void check() throws ScriptException {
    idle.add(newRunner());
  }

  private Runner newRunner() throws ScriptException {
    return withLoader(() -> new Runner(factory.getScriptEngine(), source, variables, project));
  }

  /** Returns the first line of an engine's message, which goes on to quote the source, and why. */
  static String describe(ScriptException failure) {
    String message = firstLine(failure.getMessage());
    Throwable root = failure;
    for (int depth = 0; depth < 100 && root.getCause() != null; depth++) {
      root = root.getCause();
    }
    // A compiler's report names the script first, and its mistake after that.
    String reason =
        String.valueOf(root.getMessage())
            .lines()
            .limit(message.endsWith(":") ? 2 : 1)
            .map(String::strip)
            .collect(Collectors.joining(" "));
    if (root.getMessage() == null || !message.contains(reason)) {
      return message
          + " ("
          + root.getClass().getSimpleName()
          + (root.getMessage() == null ? "" : ": " + reason)
          + ")";
    }
    return message;
  }

  private static String firstLine(@Nullable String message) {
    return String.valueOf(message).lines().findFirst().orElse("").strip();
  }

  @Override
  public Editor open(StreamContext context) throws IOException {
    Runner runner = borrow(context);
    Editor editor = Editor.of(token -> run(runner, token), context);
    return new Editor() {
      @Override
      public @Nullable Block edit(Block token) throws IOException {
        return editor.edit(token);
      }

      @Override
      public void close() {
        idle.add(runner);
      }
    };
  }

  private Runner borrow(StreamContext context) throws IOException {
    Runner runner = idle.poll();
    try {
      return runner != null ? runner : newRunner();
    } catch (ScriptException e) {
      throw context.failure(describe(e));
    }
  }

  private @Nullable String run(Runner runner, String token) {
    try {
      return withLoader(() -> runner.run(token)).getToken();
    } catch (ScriptException e) {
      throw new IllegalStateException(describe(e), e);
    }
  }

  /** Engines find the classes that a script names through the thread's loader. */
  private <T> T withLoader(Step<T> step) throws ScriptException {
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    thread.setContextClassLoader(loader);
    try {
      return step.run();
    } finally {
      thread.setContextClassLoader(before);
    }
  }
}
