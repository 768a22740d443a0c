package org.filterchain.loading;

/** Distinguishes the JDK's modules from the application's. Both are in the boot layer. */
final class JdkModules {
  private JdkModules() {}

  static boolean contains(Module module) {
    return module.isNamed() && contains(module.getName());
  }

  static boolean contains(String name) {
    return name.startsWith("java.") || name.startsWith("jdk.");
  }
}
