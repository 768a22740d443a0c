package org.filterchain.messages;

import java.lang.reflect.InvocationTargetException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;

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
      return "a class is missing: " + String.valueOf(failure.getMessage()).replace('/', '.');
    }
    String message = failure.getMessage();
    if (message == null && failure.getCause() != null) {
      return describe(failure.getCause());
    }
    return message == null ? failure.toString() : message;
  }

  private static String reason(FileSystemException refusal) {
    if (refusal instanceof NoSuchFileException) {
      return "no such file";
    }
    if (refusal instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (refusal instanceof FileAlreadyExistsException) {
      return FileNames.escape(String.valueOf(refusal.getFile())) + " is in the way";
    }
    return refusal instanceof NotDirectoryException ? "not a folder" : refusal.toString();
  }
}
