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
 * One engine with the script in it. Ant makes a new engine for each token, which costs a thousand
 * times what running does; so each language has its way to run again as if for the first time.
 */
final class Runner {
  /** Sets up JavaScript's global object, and gives the function that restores it. */
  private static final String RESTORER =
      """
      (function (global, given, words, refuse) {
        var keys = Object.keys, saved = Object.create(null), others = {};
        global.exit = global.quit = function () { refuse.run(); };
        // Only what the script names is restored each time, however many properties there are.
        for each (var name in given.keySet()) {
          (words.contains(name) ? global : others)[name] = given.get(name);
        }
        for each (var word in words) {
          if (word in global) saved[word] = global[word];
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

  private static final Pattern WORD =
      Pattern.compile("\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*");
  private static final String EXITED =
      "the script called exit(): remove that, or drop the token with setToken(null)";

  private final ScriptEngine engine;
  private final Bindings given;
  private final Self self;
  private final Body body;
  private boolean exited;

  private interface Body {
    void run() throws ScriptException, NoSuchMethodException;
  }

  Runner(ScriptEngine engine, String source, Map<String, Object> variables, Project project)
      throws ScriptException {
    this.engine = engine;
    this.self = new Self(project);
    this.given = new SimpleBindings(new HashMap<>(variables));
    given.put("project", project);
    given.put("self", self);
    engine.setBindings(given, ScriptContext.GLOBAL_SCOPE);
    // Standard output may be the result, which nothing that a script prints must enter.
    engine.getContext().setWriter(engine.getContext().getErrorWriter());
    Runnable refuse =
        () -> {
          exited = true;
          throw new IllegalStateException(EXITED);
        };
    this.body =
        switch (engine.getFactory().getLanguageName()) {
          case "ECMAScript" -> javaScript(source, refuse);
          case "BeanShell" -> beanShell(source, refuse);
          default -> clearing(compiled(source));
        };
  }

  /** Runs the script on a token, and returns the holder of the result. */
  Self run(String token) throws ScriptException {
    self.setToken(token);
    exited = false;
    try {
      body.run();
    } catch (NoSuchMethodException e) {
      throw new ScriptException(e);
    } catch (ScriptException | RuntimeException e) {
      if (!exited) {
        throw e;
      }
    }
    // The script may have caught what stopped it.
    if (exited) {
      throw new ScriptException(EXITED);
    }
    return self;
  }

  private Body compiled(String script) throws ScriptException {
    CompiledScript compiled =
        engine instanceof Compilable compiler ? compiler.compile(script) : null;
    return compiled != null ? compiled::eval : () -> engine.eval(script);
  }

  private Body clearing(Body script) {
    return then(script, () -> engine.getBindings(ScriptContext.ENGINE_SCOPE).clear());
  }

  private static Body then(Body script, Body cleanup) {
    return () -> {
      try {
        script.run();
      } finally {
        cleanup.run();
      }
    };
  }

  /** A top level that has {@code let} cannot run twice, so only a function can stand for that. */
  private Body javaScript(String source, Runnable refuse) throws ScriptException {
    String asFunction = "(function() {" + source + "\n}).call(this);";
    if (!engine.getFactory().getEngineName().contains("Nashorn")) {
      return clearing(compiled(asFunction));
    }
    Body script;
    try {
      script =
          compiled(System.getProperty("nashorn.args", "").contains("es6") ? asFunction : source);
    } catch (ScriptException e) {
      // Here, unlike in Ant, the script may end with a return.
      script = compiled(asFunction);
    }
    Set<String> words =
        WORD.matcher(source).results().map(MatchResult::group).collect(Collectors.toSet());
    try {
      Invocable calls = (Invocable) engine;
      Object global = engine.eval("this");
      Object restore =
          calls.invokeMethod(
              engine.eval(RESTORER), "call", null, global, new HashMap<>(given), words, refuse);
      return then(script, () -> calls.invokeMethod(restore, "call"));
    } catch (NoSuchMethodException e) {
      throw new ScriptException(e);
    }
  }

  /** BeanShell cannot compile, but it parses a method once, whose variables are its own. */
  private Body beanShell(String source, Runnable refuse) throws ScriptException {
    engine.put("filterchainExit", refuse);
    engine.eval("exit() { filterchainExit.run(); } filterToken() {" + source + "\n;}");
    return then(
        () -> ((Invocable) engine).invokeFunction("filterToken"),
        () -> engine.getBindings(ScriptContext.ENGINE_SCOPE).keySet().removeIf(given::containsKey));
  }
}
