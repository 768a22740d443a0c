package org.filterchain.ant.bridge;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.filterchain.frontend.foreign.ClassAdapter;

/** Recognises a class that can see Ant, and so may have been written for it. */
public final class AntAdapter implements ClassAdapter {
  @Override
  public Optional<Bridge> bridge(Class<?> type, Map<String, String> properties, Path base)
      throws ReflectiveOperationException {
    Class<?> project;
    try {
      project = Class.forName(AntBridge.PACKAGE + "Project", false, type.getClassLoader());
    } catch (ClassNotFoundException e) {
      return Optional.empty();
    }
    return Optional.of(new AntBridge(type, project, properties, base));
  }
}
