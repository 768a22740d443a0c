package org.filterchain.frontend.model;

import java.util.Map;
import java.util.Set;
import org.filterchain.spi.Declaration;
import org.filterchain.syntax.ChainException;
import org.filterchain.syntax.Remedy;

/** All that an untrusted chain may not do. */
public enum Trust {
  /** It may do anything. */
  FULL,
  /** It runs no code of its own, reads no file, and learns nothing of the machine. */
  NONE;

  /** Refuses what an element's declaration says it does: running code, or using a class path. */
  public void checkElement(Node node, Declaration declaration) {
    if (declaration.has(Declaration.Feature.RUNS_CODE)) {
      require(node, "running code");
    }
    if (declaration.has(Declaration.Feature.CLASS_PATH)
        && (node.has("classpath")
            || node.has("classpathref")
            || node.element().children().stream().anyMatch(child -> child.is("classpath")))) {
      require(node, "a class path");
    }
  }

  /** Refuses an element that loads a class. */
  public void checkLoading(Node node) {
    require(node, "loading a class");
  }

  /** Refuses an element that reads a file or the environment. */
  public void checkReading(Node node) {
    require(node, node.has("environment") ? "reading the environment" : "reading a file");
  }

  /** Returns whether {@code ${toString:id}} works, which can reveal a folder's content. */
  boolean mayListFiles() {
    return this == FULL;
  }

  /** Returns the JVM's system properties that a chain sees. */
  public Map<String, String> systemProperties() {
    Map<String, String> all = PropertyFiles.toMap(System.getProperties());
    if (this == NONE) {
      all.keySet().retainAll(Set.of("line.separator", "file.separator", "path.separator"));
    }
    return all;
  }

  private void require(Node node, String what) {
    if (this == NONE) {
      throw new ChainException(
          node.problem(what + " is refused in an untrusted chain").with(Remedy.TRUST), null);
    }
  }
}
