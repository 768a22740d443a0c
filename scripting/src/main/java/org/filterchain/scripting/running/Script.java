package org.filterchain.scripting.running;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import javax.script.Bindings;
import javax.script.Compilable;
import javax.script.CompiledScript;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineFactory;
import javax.script.ScriptException;
import javax.script.SimpleBindings;
import org.filterchain.scripting.Self;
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
  private final ClassLoader loader;
  private final Queue<Runner> idle = new ConcurrentLinkedQueue<>();

  private interface Step<T> {
    T run() throws ScriptException;
  }

  Script(
      ScriptEngineFactory factory,
      String source,
      Map<String, Object> variables,
      ClassLoader loader) {
    this.factory = factory;
    // Globals that JavaScript declares cannot be cleared, but a function's variables need not be.
    this.source =
        isLanguage(factory, "ECMAScript") ? "(function() {" + source + "\n}).call(this);" : source;
    this.variables = Map.copyOf(variables);
    this.loader = loader;
  }

  private static boolean isLanguage(ScriptEngineFactory factory, String name) {
    return factory.getLanguageName().equalsIgnoreCase(name);
  }

  /** Parses the script without running it, where the engine allows that. */
  void check() throws ScriptException {
    Runner runner = withLoader(Runner::new);
    if (isLanguage(factory, "BeanShell")) {
      runner.engine.eval("if (false) {" + source + "\n;}");
    }
    idle.add(runner);
  }

  /** Returns the first line of an engine's message, which goes on to quote the source. */
  static String describe(ScriptException failure) {
    return String.valueOf(failure.getMessage()).lines().findFirst().orElse("").strip();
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
      return runner != null ? runner : withLoader(Runner::new);
    } catch (ScriptException e) {
      throw context.failure(describe(e));
    }
  }

  private @Nullable String run(Runner runner, String token) {
    try {
      runner.self.setToken(token);
      return withLoader(runner::run).getToken();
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

  private final class Runner {
    final Self self = new Self();
    final ScriptEngine engine = factory.getScriptEngine();
    private final @Nullable CompiledScript compiled;

    Runner() throws ScriptException {
      Bindings given = new SimpleBindings(new HashMap<>(variables));
      given.put("self", self);
      engine.setBindings(given, ScriptContext.GLOBAL_SCOPE);
      // Standard output may be the result, which nothing that a script prints must enter.
      engine.getContext().setWriter(engine.getContext().getErrorWriter());
      // BeanShell claims to compile, and throws when it is asked to.
      compiled =
          engine instanceof Compilable compiler && !isLanguage(factory, "BeanShell")
              ? compiler.compile(source)
              : null;
    }

    Self run() throws ScriptException {
      try {
        if (compiled != null) {
          compiled.eval();
        } else {
          engine.eval(source);
        }
        return self;
      } finally {
        engine.getBindings(ScriptContext.ENGINE_SCOPE).clear();
      }
    }
  }
}
