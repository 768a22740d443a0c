package org.filterchain.scripting.running;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import javax.script.Bindings;
import javax.script.Compilable;
import javax.script.CompiledScript;
import javax.script.Invocable;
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
    this.source = source;
    this.variables = Map.copyOf(variables);
    this.loader = loader;
  }

  /** Parses the script without running it, where the engine allows that. */
  void check() throws ScriptException {
    idle.add(withLoader(Runner::new));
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
    private final ScriptEngine engine = factory.getScriptEngine();
    private final Step<?> body;

    Runner() throws ScriptException {
      Bindings given = new SimpleBindings(new HashMap<>(variables));
      given.put("self", self);
      engine.setBindings(given, ScriptContext.GLOBAL_SCOPE);
      // Standard output may be the result, which nothing that a script prints must enter.
      engine.getContext().setWriter(engine.getContext().getErrorWriter());
      body =
          switch (factory.getLanguageName()) {
            // Globals that JavaScript declares cannot be cleared, but a function's need not be.
            case "ECMAScript" -> compiled("(function() {" + source + "\n}).call(this);");
            case "BeanShell" -> asMethod();
            default -> compiled(source);
          };
    }

    private Step<?> compiled(String script) throws ScriptException {
      CompiledScript compiled =
          engine instanceof Compilable compiler ? compiler.compile(script) : null;
      return () -> {
        try {
          return compiled != null ? compiled.eval() : engine.eval(script);
        } finally {
          engine.getBindings(ScriptContext.ENGINE_SCOPE).clear();
        }
      };
    }

    /** BeanShell cannot compile, but it parses a method once, whose variables are its own. */
    private Step<?> asMethod() throws ScriptException {
      engine.eval("filterToken() {" + source + "\n;}");
      return () -> {
        try {
          return ((Invocable) engine).invokeFunction("filterToken");
        } catch (NoSuchMethodException e) {
          throw new ScriptException(e);
        } finally {
          engine.getBindings(ScriptContext.ENGINE_SCOPE).keySet().removeIf(variables::containsKey);
        }
      };
    }

    Self run() throws ScriptException {
      body.run();
      return self;
    }
  }
}
