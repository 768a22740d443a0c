package org.filterchain.scripting.running;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import javax.script.ScriptEngineFactory;
import javax.script.ScriptEngineManager;
import org.filterchain.spi.Settings;

/** Finds the JSR 223 engine factory for a language. */
final class ScriptEngines {
  private ScriptEngines() {}

  static ScriptEngineFactory find(Settings settings, ClassLoader loader) {
    String language = settings.get(ScriptFilter.LANGUAGE).toLowerCase(Locale.ROOT);
    Set<String> known = new TreeSet<>();
    // Engines in named modules are found only through the class loader that defined them.
    for (ClassLoader candidate : List.of(loader, ScriptEngines.class.getClassLoader())) {
      for (ScriptEngineFactory factory : new ScriptEngineManager(candidate).getEngineFactories()) {
        factory.getNames().forEach(name -> known.add(name.toLowerCase(Locale.ROOT)));
        if (known.contains(language)) {
          return factory;
        }
      }
    }
    String remedy =
        switch (language) {
          case "javascript", "js" -> "add org.openjdk.nashorn:nashorn-core";
          case "beanshell", "bsh" -> "add org.apache-extras.beanshell:bsh";
          default -> "name its JSR 223 engine in a classpath";
        };
    throw settings.error(
        ScriptFilter.LANGUAGE,
        "no engine runs that language: "
            + remedy
            + ". Available languages: "
            + (known.isEmpty() ? "none" : String.join(", ", known)));
  }
}
