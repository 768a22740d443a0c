package org.filterchain.ant.bridge;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.filterchain.frontend.foreign.ClassAdapter;

/**
 * Offers a bridge for any class whose class loader can load Ant, since it may be written for Ant.
 */
public final class AntAdapter implements ClassAdapter {
  @Override
  public Optional<Bridge> bridge(Class<?> type, Map<String, String> properties, Path base)
      throws ReflectiveOperationException {
    Class<?> projectType;
    try {
      projectType = Class.forName(AntBridge.ANT_PACKAGE + "Project", false, type.getClassLoader());
    } catch (ClassNotFoundException e) {
      return Optional.empty();
    }
    return Optional.of(new AntBridge(type, projectType, properties, base));
  }
}
