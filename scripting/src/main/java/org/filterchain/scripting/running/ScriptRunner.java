package org.filterchain.scripting.running;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.script.Bindings;
import javax.script.Compilable;
import javax.script.CompiledScript;
import javax.script.Invocable;
import javax.script.ScriptContext;
import javax.script.ScriptEngine;
import javax.script.ScriptException;
import javax.script.SimpleBindings;
import org.filterchain.scripting.Project;
import org.filterchain.scripting.Self;

/**
 * One script engine with the script loaded into it. Ant creates a new engine for each token, which
 * costs about a thousand times as much as running the script. This class reuses the engine instead,
 * and resets its variables after each token in a way that depends on the language.
 */
final class ScriptRunner {
  /**
   * A JavaScript function that puts the variables into Nashorn's global object, and returns a
   * function that resets that object.
   */
  private static final String GLOBAL_RESET_FACTORY =
      """
      (function (global, bindings, identifiers, onExit) {
        var keys = Object.keys, saved = Object.create(null), others = {};
        global.exit = global.quit = function () { onExit.run(); };
        // Only variables that the script mentions are reset, so many properties cost no time.
        // The others stay readable through the prototype.
        for each (var name in bindings.keySet()) {
          (identifiers.contains(name) ? global : others)[name] = bindings.get(name);
        }
        for each (var id in identifiers) {
          if (id in global) saved[id] = global[id];
        }
        var names = keys(saved);
        Object.setPrototypeOf(global, others);
        return function () {
          for (var i = 0, all = keys(global); i < all.length; i++) {
            if (!(all[i] in saved) && !delete global[all[i]]) global[all[i]] = undefined;
          }
          for (i = 0; i < names.length; i++) {
            if (global[names[i]] !== saved[names[i]]) global[names[i]] = saved[names[i]];
          }
        };
      })
      """;

  private static final Pattern IDENTIFIER =
      Pattern.compile("\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*");
  private static final String EXIT_MESSAGE =
      "the script called exit(): remove that, or drop the token with setToken(null)";

  private final ScriptEngine engine;
  private final Bindings initialBindings;
  private final Self self;
  private final ScriptAction runOnce;
  private boolean exited;

  private interface ScriptAction {
    void run() throws ScriptException, NoSuchMethodException;
  }

  ScriptRunner(ScriptEngine engine, String source, Map<String, Object> variables, Project project)
      throws ScriptException {
    this.engine = engine;
    this.self = new Self(project);
    this.initialBindings = new SimpleBindings(new HashMap<>(variables));
    initialBindings.put("project", project);
    initialBindings.put("self", self);
    engine.setBindings(initialBindings, ScriptContext.GLOBAL_SCOPE);
    // Standard output may carry the chain's result, so what a script prints goes to standard error.
    engine.getContext().setWriter(engine.getContext().getErrorWriter());
    Runnable onExit =
        () -> {
          exited = true;
          throw new IllegalStateException(EXIT_MESSAGE);
        };
    this.runOnce =
        switch (engine.getFactory().getLanguageName()) {
          case "ECMAScript" -> javaScript(source, onExit);
          case "BeanShell" -> beanShell(source, onExit);
          default -> thenClearBindings(compiled(source));
        };
  }

  /** Runs the script on a token, and returns {@code self}, which holds the result. */
  Self run(String token) throws ScriptException {
    self.setToken(token);
    exited = false;
    try {
      runOnce.run();
    } catch (NoSuchMethodException e) {
      throw new ScriptException(e);
    } catch (ScriptException | RuntimeException e) {
      if (!exited) {
        throw e;
      }
    }
    // The script may have caught the exception that exit() throws.
    if (exited) {
      throw new ScriptException(EXIT_MESSAGE);
    }
    return self;
  }

  private ScriptAction compiled(String script) throws ScriptException {
    CompiledScript compiled =
        engine instanceof Compilable compiler ? compiler.compile(script) : null;
    return compiled != null ? compiled::eval : () -> engine.eval(script);
  }

  private ScriptAction thenClearBindings(ScriptAction script) {
    return withCleanup(script, () -> engine.getBindings(ScriptContext.ENGINE_SCOPE).clear());
  }

  private static ScriptAction withCleanup(ScriptAction script, ScriptAction cleanup) {
    return () -> {
      try {
        script.run();
      } finally {
        cleanup.run();
      }
    };
  }

  /**
   * Prepares JavaScript. A top-level {@code let} cannot run twice in one engine, so the script is
   * wrapped in a function wherever the engine may support {@code let}.
   */
  private ScriptAction javaScript(String source, Runnable onExit) throws ScriptException {
    String asFunction = "(function() {" + source + "\n}).call(this);";
    if (!engine.getFactory().getEngineName().contains("Nashorn")) {
      return thenClearBindings(compiled(asFunction));
    }
    ScriptAction script;
    try {
      script =
          compiled(System.getProperty("nashorn.args", "").contains("es6") ? asFunction : source);
    } catch (ScriptException e) {
      // Unlike in Ant, a script may use return, which compiles only inside a function.
      script = compiled(asFunction);
    }
    Set<String> identifiers =
        IDENTIFIER.matcher(source).results().map(MatchResult::group).collect(Collectors.toSet());
    try {
      Invocable invocable = (Invocable) engine;
      Object global = engine.eval("this");
      Object reset =
          invocable.invokeMethod(
              engine.eval(GLOBAL_RESET_FACTORY),
              "call",
              null,
              global,
              new HashMap<>(initialBindings),
              identifiers,
              onExit);
      return withCleanup(script, () -> invocable.invokeMethod(reset, "call"));
    } catch (NoSuchMethodException e) {
      throw new ScriptException(e);
    }
  }

  /**
   * Prepares BeanShell, which cannot compile. The script becomes the body of a method, so it is
   * parsed only once and its variables are local to each call.
   */
  private ScriptAction beanShell(String source, Runnable onExit) throws ScriptException {
    engine.put("filterchainExit", onExit);
    engine.eval("exit() { filterchainExit.run(); } filterToken() {" + source + "\n;}");
    return withCleanup(
        () -> ((Invocable) engine).invokeFunction("filterToken"),
        () ->
            engine
                .getBindings(ScriptContext.ENGINE_SCOPE)
                .keySet()
                .removeIf(initialBindings::containsKey));
  }
}
