package org.filterchain.loading;

/** Tells the JDK's modules from the application's, which share the boot layer with them. */
final class JdkModules {
  private JdkModules() {}

  static boolean contains(Module module) {
    return module.isNamed() && contains(module.getName());
  }

  static boolean contains(String name) {
    return name.startsWith("java.") || name.startsWith("jdk.");
  }
}
