package org.filterchain.frontend.trust;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.filterchain.spi.Declaration;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Element;
import org.filterchain.syntax.Problem;
import org.filterchain.syntax.Remedy;

/** All that an untrusted chain may not do. */
public enum Trust {
  /** It may do anything. */
  FULL,
  /** It runs no code of its own, reads no file, and learns nothing of the machine. */
  NONE;

  /** Refuses what an element's declaration says it does: running code, or using a class path. */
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
