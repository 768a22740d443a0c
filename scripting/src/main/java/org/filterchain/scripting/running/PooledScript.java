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
 * A script as a string filter that many streams can use at once. Engines are slow to create and not
 * thread-safe, so each stream borrows one from a pool. As in Ant, no variable survives from one
 * token to the next.
 */
final class PooledScript implements StringFilter {
  /** Ends the search for a root cause if the causes form a cycle. */
  private static final int MAX_CAUSE_DEPTH = 100;

  private final ScriptEngineFactory factory;
  private final String source;
  private final Map<String, Object> variables;
  private final Project project;
  private final ClassLoader loader;
  private final Queue<ScriptRunner> idleRunners = new ConcurrentLinkedQueue<>();

  private interface EngineCall<T> {
    T run() throws ScriptException;
  }

  PooledScript(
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
  void checkSyntax() throws ScriptException {
    idleRunners.add(newRunner());
  }

  private ScriptRunner newRunner() throws ScriptException {
    return withContextClassLoader(
        () -> new ScriptRunner(factory.getScriptEngine(), source, variables, project));
  }

  /**
   * Returns the first line of an engine's message, plus the root cause if that adds anything. The
   * later lines are left out because they quote the script.
   */
  static String describe(ScriptException failure) {
    String message = firstLine(failure.getMessage());
    Throwable root = failure;
    for (int depth = 0; depth < MAX_CAUSE_DEPTH && root.getCause() != null; depth++) {
      root = root.getCause();
    }
    // A compiler's message may have only a heading on its first line, and the error on the second.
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
    ScriptRunner runner = borrow(context);
    Editor editor = Editor.of(token -> run(runner, token), context);
    return new Editor() {
      @Override
      public @Nullable Block edit(Block token) throws IOException {
        return editor.edit(token);
      }

      @Override
      public void close() {
        idleRunners.add(runner);
      }
    };
  }

  private ScriptRunner borrow(StreamContext context) throws IOException {
    ScriptRunner runner = idleRunners.poll();
    try {
      return runner != null ? runner : newRunner();
    } catch (ScriptException e) {
      throw context.failure(describe(e));
    }
  }

  private @Nullable String run(ScriptRunner runner, String token) {
    try {
      return withContextClassLoader(() -> runner.run(token)).getToken();
    } catch (ScriptException e) {
      throw new IllegalStateException(describe(e), e);
    }
  }

  /** Engines load the classes that a script names through the thread's context class loader. */
  private <T> T withContextClassLoader(EngineCall<T> call) throws ScriptException {
    Thread thread = Thread.currentThread();
    ClassLoader previous = thread.getContextClassLoader();
    thread.setContextClassLoader(loader);
    try {
      return call.run();
    } finally {
      thread.setContextClassLoader(previous);
    }
  }
}
