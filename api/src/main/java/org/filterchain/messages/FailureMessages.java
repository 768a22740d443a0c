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

/** Turns exceptions into short phrases for error messages. */
public final class FailureMessages {
  private FailureMessages() {}

  /** Describes a failure in one phrase, without the file's name and without a stack trace. */
  public static String describe(Throwable failure) {
    if (failure instanceof InvocationTargetException && failure.getCause() != null) {
      return describe(failure.getCause());
    }
    if (failure instanceof FileSystemException fileError) {
      return fileError.getReason() != null ? fileError.getReason() : reason(fileError);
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
          + missingJdkModuleOf(name).map(FailureMessages::addJdkModule).orElse("");
    }
    if (failure instanceof IncompatibleClassChangeError) {
      return "it was compiled against another version of a library: " + failure;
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

  /** Cuts out the middle of a text that has more than {@code maxLength} code points. */
  public static String shortened(String text, int maxLength) {
    int length = text.codePointCount(0, text.length());
    return length <= maxLength
        ? text
        : text.substring(0, text.offsetByCodePoints(0, maxLength / 2))
            + " [... "
            + (length - maxLength)
            + " characters ...] "
            + text.substring(text.offsetByCodePoints(text.length(), -maxLength / 2));
  }

  /** Returns a sentence to append to a message, on how to add a missing JDK module. */
  public static String addJdkModule(String module) {
    return ". The application lacks the JDK's module %s: give java or jlink --add-modules %<s"
        .formatted(module);
  }

  /**
   * Returns the JDK module that contains a class, if the application has not resolved that module.
   * A jlink image has no record of the modules that were left out, so for an unknown {@code java.*}
   * class the answer is {@code java.se}.
   */
  private static Optional<String> missingJdkModuleOf(String className) {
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

  private static String reason(FileSystemException fileError) {
    if (fileError instanceof NoSuchFileException) {
      return "no such file";
    }
    if (fileError instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (fileError instanceof NotLinkException) {
      return "not a link";
    }
    if (fileError instanceof FileAlreadyExistsException) {
      return FileNames.escape(String.valueOf(fileError.getFile())) + " is in the way";
    }
    return fileError instanceof NotDirectoryException ? "not a folder" : fileError.toString();
  }
}
