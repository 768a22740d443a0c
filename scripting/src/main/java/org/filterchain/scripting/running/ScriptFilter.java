package org.filterchain.scripting.running;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import javax.script.ScriptException;
import org.filterchain.scripting.Project;
import org.filterchain.spi.Declaration;
import org.filterchain.spi.Parameter;
import org.filterchain.spi.Settings;
import org.filterchain.spi.StringFilter;
import org.filterchain.spi.StringFilterProvider;
import org.filterchain.text.Block;

/**
 * {@code scriptfilter}: runs a script for each token. No engine is loaded until a chain uses the
 * filter.
 */
public final class ScriptFilter implements StringFilterProvider {
  /** Ant's script managers. */
  enum Manager {
    AUTO,
    BSF,
    JAVAX
  }

  static final Parameter<String> LANGUAGE =
      Parameter.text("language", "javascript, beanshell, or the name of any other JSR 223 engine.")
          .required()
          .positional();
  private static final Parameter<String> SCRIPT =
      Parameter.text("script", "The script. In XML it may also be the element's text.")
          .orElse("")
          .positional()
          .orNestedText();
  private static final Parameter<Path> SRC = Parameter.file("src", "A file that holds the script.");
  private static final Parameter<String> ENCODING =
      Parameter.text("encoding", "The encoding of the script file, unless it has a BOM.")
          .orElse("UTF-8");
  private static final Parameter<Manager> MANAGER =
      Parameter.choice(
              "manager",
              "Accepted for compatibility with Ant. Every value uses the JSR 223 engine.",
              Manager.class)
          .orElse("auto");
  private static final Parameter<Boolean> SET_BEANS =
      Parameter.flag("setbeans", "Makes a variable of each property whose name is an identifier.")
          .orElse("true");

  @Override
  public Declaration declaration() {
    return Declaration.of(
            "scriptfilter",
            "Runs a script for each token, with self.getToken(), self.setToken() and"
                + " project.getProperty().")
        .with(LANGUAGE, SCRIPT, SRC, ENCODING, MANAGER, SET_BEANS)
        .withFeature(Declaration.Feature.CLASS_PATH)
        .withFeature(Declaration.Feature.RUNS_CODE)
        .withAlias("org.apache.tools.ant.types.optional.ScriptFilter")
        .withExample(
            "scriptfilter javascript 'self.setToken(self.getToken().toUpperCase())'",
            "a\nb\n",
            "A\nB\n");
  }

  @Override
  public StringFilter stringFilter(Settings settings) {
    String source = (settings.find(SRC).isPresent() ? read(settings) : "") + settings.get(SCRIPT);
    Map<String, Object> variables = new HashMap<>();
    if (settings.get(SET_BEANS)) {
      variables.putAll(settings.properties());
      variables
          .keySet()
          .removeIf(
              name -> !name.matches("\\p{javaJavaIdentifierStart}\\p{javaJavaIdentifierPart}*"));
    }

    ClassLoader loader = settings.classLoader();
    PooledScript script =
        new PooledScript(
            ScriptEngines.find(settings, loader),
            source,
            variables,
            new Project(settings.properties(), settings.propertyLookup().orElse(name -> null)),
            loader);
    try {
      script.checkSyntax();
    } catch (ScriptException e) {
      throw settings.error("the script is malformed: " + PooledScript.describe(e));
    }
    return script;
  }

  private static String read(Settings settings) {
    try {
      Block text = settings.read(SRC);
      Charset declared = Charset.forName(settings.get(ENCODING));
      // settings.read() has already decoded a file that has a BOM, which changes its length.
      boolean hadBom = text.length() != Files.size(settings.get(SRC));
      return hadBom
          ? text.toString()
          : declared.newDecoder().decode(ByteBuffer.wrap(text.toByteArray())).toString();
    } catch (IllegalArgumentException e) {
      throw settings.error(ENCODING, "there is no such encoding");
    } catch (IOException e) {
      throw settings.error(SRC, "the file cannot be read in its encoding: set encoding");
    }
  }
}
