package org.filterchain.tasks.linux;

import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.filterchain.messages.FileNames;
import org.filterchain.tasks.process.Invocation;

/**
 * Functions of the C library, as their man pages describe them. Check {@link Linux#hasLibC} first.
 * Strings are passed as NUL-terminated bytes, since a file name need not be valid text.
 */
public final class LibC {
  public static final int EPERM = 1;
  public static final int ENOENT = 2;
  public static final int EWOULDBLOCK = 11;
  public static final int EACCES = 13;
  public static final int EINVAL = 22;
  public static final int ERANGE = 34;
  public static final int ENOSYS = 38;
  public static final int ENODATA = 61;
  public static final int ENOTSUP = 95;

  private LibC() {}

  /**
   * Binds the native methods. By default JNA unpacks its native library into the user's cache, and
   * runs {@code ldconfig} to find other libraries. The command needs neither, so it sets system
   * properties that turn both off, and clears them afterwards because a plugin may bring its own
   * JNA. Inside an application, JNA's configuration is left alone.
   */
  static void bind() {
    Map<String, String> settings = new HashMap<>();
    String commandHome = Invocation.commandHome().orElse(null);
    if (commandHome != null) {
      settings.put("jna.platform.library.path", "");
      Path unpacked = Path.of(commandHome, "native/com/sun/jna", Platform.RESOURCE_PREFIX);
      if (Files.isDirectory(unpacked)) {
        settings.put("jna.boot.library.path", unpacked.toString());
        settings.put("jna.nounpack", "true");
      }
    }
    settings.keySet().removeIf(name -> System.getProperty(name) != null);
    settings.forEach(System::setProperty);
    try {
      Native.register(LibC.class, NativeLibrary.getProcess());
    } finally {
      settings.keySet().forEach(System::clearProperty);
    }
  }

  public static native long listxattr(byte[] path, byte[] names, long size);

  public static native long getxattr(byte[] path, byte[] name, byte[] value, long size);

  public static native int lsetxattr(byte[] path, byte[] name, byte[] value, long size, int flags);

  public static native int lremovexattr(byte[] path, byte[] name);

  public static native int lchown(byte[] path, int uid, int gid);

  public static native int chmod(byte[] path, int mode);

  static native int open(byte[] path, int flags);

  static native int flock(int descriptor, int operation);

  static native int close(int descriptor);

  private static native String strerror(int errno);

  /** Returns the errno of this thread's last call. */
  public static int errno() {
    return Native.getLastError();
  }

  /** Converts an errno to the exception that the JDK would throw. */
  public static FileSystemException failure(Path path, int errno) {
    return errno == ENOENT
        ? new NoSuchFileException(path.toString())
        : new FileSystemException(path.toString(), null, strerror(errno));
  }

  /** Returns a path as a C string. */
  public static byte[] cString(Path path) {
    return cString(FileNames.bytes(path));
  }

  /** Returns some bytes as a C string. */
  public static byte[] cString(byte[] bytes) {
    return Arrays.copyOf(bytes, bytes.length + 1);
  }
}
