package org.filterchain.frontend.trust;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.filterchain.spi.Declaration;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Element;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;

/**
 * Whether a chain is trusted. Every restriction on what an untrusted chain may contain is defined
 * here, and the {@code check} methods do nothing for a trusted one. A build file is not a chain:
 * {@code BuildFile} itself refuses to run as untrusted, and hides its location from a chain that is
 * taken out of it.
 */
public enum Trust {
  /** The chain may do anything. */
  FULL,
  /** The chain may not run its own code, read files, or learn anything about the machine. */
  NONE;

  /** Rejects an element whose declaration says that it runs code, or that sets a class path. */
  public void checkElement(Element element, Declaration declaration) {
    if (declaration.has(Declaration.Feature.RUNS_CODE)) {
      require(element, "running code");
    }
    if (declaration.has(Declaration.Feature.CLASS_PATH)
        && (element.attribute("classpath").isPresent()
            || element.attribute("classpathref").isPresent()
            || element.children().stream().anyMatch(child -> child.is("classpath")))) {
      require(element, "a class path");
    }
  }

  /** Refuses an element that loads a class. */
  public void checkLoading(Element element) {
    require(element, "loading a class");
  }

  /** Refuses an element that reads a file or the environment. */
  public void checkReading(Element element) {
    require(
        element,
        element.attribute("environment").isPresent()
            ? "reading the environment"
            : "reading a file");
  }

  /** Returns whether {@code ${toString:id}} works, which can reveal a folder's content. */
  public boolean mayListFiles() {
    return this == FULL;
  }

  /** Returns the JVM's system properties that a chain sees. */
  public Map<String, String> systemProperties() {
    Map<String, String> all = new HashMap<>();
    System.getProperties()
        .stringPropertyNames()
        .forEach(name -> all.put(name, System.getProperty(name, "")));
    if (this == NONE) {
      all.keySet().retainAll(Set.of("line.separator", "file.separator", "path.separator"));
    }
    return all;
  }

  private void require(Element element, String what) {
    if (this == NONE) {
      throw new ChainException(
          Problem.at(
                  element.location(),
                  element.name() + ": " + what + " is refused in an untrusted chain")
              .with(Remedy.TRUST),
          null);
    }
  }
}
