package org.filterchain.messages;

import java.lang.module.ModuleFinder;
import java.lang.reflect.InvocationTargetException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.NotLinkException;
import java.util.Optional;

/** Words for what went wrong, fit for a message. */
public final class Reasons {
  private Reasons() {}

  /** Describes a failure in one phrase, without the file's name and without a stack trace. */
  public static String describe(Throwable failure) {
    if (failure instanceof InvocationTargetException && failure.getCause() != null) {
      return describe(failure.getCause());
    }
    if (failure instanceof FileSystemException refusal) {
      return refusal.getReason() != null ? refusal.getReason() : reason(refusal);
    }
    if (isThreadLimit(failure)) {
      return "no further thread can be started: raise the limit on processes";
    }
    if (failure instanceof CharacterCodingException) {
      return "its bytes are not valid in its encoding";
    }
    if (failure instanceof UnsupportedClassVersionError) {
      return "it needs a newer Java than "
          + Runtime.version().feature()
          + ": "
          + failure.getMessage();
    }
    if (failure instanceof NoClassDefFoundError || failure instanceof ClassNotFoundException) {
      String name = String.valueOf(failure.getMessage()).replace('/', '.');
      return "a class is missing: "
          + name
          + jdkModuleOf(name).map(Reasons::addJdkModule).orElse("");
    }
    String message = failure.getMessage();
    if (message == null && failure.getCause() != null) {
      return describe(failure.getCause());
    }
    return message == null ? failure.toString() : message;
  }

  /** Returns whether a thread could not be started, which the JVM reports as a lack of memory. */
  public static boolean isThreadLimit(Throwable failure) {
    return failure instanceof OutOfMemoryError
        && String.valueOf(failure.getMessage()).contains("native thread");
  }

  /** Returns a text without its middle, if it is too long for a message. */
  public static String shortened(String text, int longest) {
    int length = text.codePointCount(0, text.length());
    return length <= longest
        ? text
        : text.substring(0, text.offsetByCodePoints(0, longest / 2))
            + " [... "
            + (length - longest)
            + " characters ...] "
            + text.substring(text.offsetByCodePoints(text.length(), -longest / 2));
  }

  /** Returns the remedy for a module of the JDK that the application has not resolved. */
  public static String addJdkModule(String module) {
    return ". The application lacks the JDK's module %s: give java or jlink --add-modules %<s"
        .formatted(module);
  }

  /** A linked image does not even know the modules that were left out. */
  private static Optional<String> jdkModuleOf(String className) {
    String inPackage = className.substring(0, Math.max(0, className.lastIndexOf('.')));
    Optional<String> known =
        ModuleFinder.ofSystem().findAll().stream()
            .filter(module -> module.descriptor().packages().contains(inPackage))
            .map(module -> module.descriptor().name())
            .findFirst();
    return known.isPresent()
        ? known.filter(name -> ModuleLayer.boot().findModule(name).isEmpty())
        : Optional.of("java.se").filter(all -> className.startsWith("java."));
  }

  private static String reason(FileSystemException refusal) {
    if (refusal instanceof NoSuchFileException) {
      return "no such file";
    }
    if (refusal instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (refusal instanceof NotLinkException) {
      return "not a link";
    }
    if (refusal instanceof FileAlreadyExistsException) {
      return FileNames.escape(String.valueOf(refusal.getFile())) + " is in the way";
    }
    return refusal instanceof NotDirectoryException ? "not a folder" : refusal.toString();
  }
}
