package org.filterchain.tasks.access;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.ToLongFunction;
import org.filterchain.tasks.linux.LibC;
import org.filterchain.tasks.linux.Linux;
import org.filterchain.text.Block;
import org.jspecify.annotations.Nullable;

/**
 * Makes Linux system calls through JNA. Linux keeps ACLs in xattrs that the JDK does not expose.
 */
final class LinuxAttributeStore implements AttributeStore {
  private static final Set<String> SYSTEM_NAMES =
      Set.of(ACCESS_ACL, DEFAULT_ACL, NFS4_ACL, SELINUX_LABEL);

  /** {@code EINVAL} is returned for an id that the user namespace does not map. */
  private static final Set<Integer> REFUSAL_ERRNOS =
      Set.of(LibC.EPERM, LibC.EACCES, LibC.EINVAL, LibC.ENOSYS, LibC.ENOTSUP);

  private static final Set<Integer> ABSENCE_ERRNOS =
      Set.of(LibC.ENODATA, LibC.ENOSYS, LibC.ENOTSUP);
  private static final int KEEP_ID = -1;

  @Override
  public Map<String, Object> read(Path file) throws IOException {
    byte[] path = LibC.cString(file);
    byte[] names = readWithSizeQuery(buffer -> LibC.listxattr(path, buffer, buffer.length));
    if (names == null && !ABSENCE_ERRNOS.contains(LibC.errno())) {
      throw LibC.failure(file, LibC.errno());
    }
    if (names == null || names.length == 0) {
      return Map.of();
    }
    Map<String, Object> attributes = new HashMap<>();
    for (String name : Block.wrap(names, 0, names.length).toString().split("\0", -1)) {
      boolean system = SYSTEM_NAMES.contains(name);
      if (system || name.startsWith(USER_PREFIX)) {
        byte[] key = cStringOf(name);
        byte[] value = readWithSizeQuery(buffer -> LibC.getxattr(path, key, buffer, buffer.length));
        if (value != null) {
          attributes.put(name, ByteBuffer.wrap(value));
        } else if (!ABSENCE_ERRNOS.contains(LibC.errno())
            && (system || LibC.errno() != LibC.EACCES)) {
          throw LibC.failure(file, LibC.errno());
        }
      }
    }
    return attributes;
  }

  /**
   * Queries a value's size and then reads the value, and tries again if it has grown in between.
   * Returns null on an error, which is then in {@link LibC#errno}.
   */
  private static byte @Nullable [] readWithSizeQuery(ToLongFunction<byte[]> call) {
    while (true) {
      long size = call.applyAsLong(new byte[0]);
      if (size <= 0) {
        return size == 0 ? new byte[0] : null;
      }
      byte[] value = new byte[(int) size];
      long length = call.applyAsLong(value);
      if (length >= 0 || LibC.errno() != LibC.ERANGE) {
        return length >= 0 ? Arrays.copyOf(value, (int) length) : null;
      }
    }
  }

  private static byte[] cStringOf(String name) {
    return LibC.cString(Block.of(name).toByteArray());
  }

  @Override
  public boolean set(Path file, String name, Object value) throws IOException {
    if (!(value instanceof ByteBuffer buffer)) {
      return false;
    }
    byte[] bytes = new byte[buffer.remaining()];
    buffer.duplicate().get(bytes);
    return succeeded(
        file, LibC.lsetxattr(LibC.cString(file), cStringOf(name), bytes, bytes.length, 0));
  }

  @Override
  public boolean remove(Path file, String name) throws IOException {
    return succeeded(file, LibC.lremovexattr(LibC.cString(file), cStringOf(name)));
  }

  @Override
  public boolean setOwner(Path file, FileAccess reference) throws IOException {
    return Linux.isNativePath(reference.file())
        && reference.stat().owner() instanceof Integer uid
        && succeeded(file, LibC.lchown(LibC.cString(file), uid, KEEP_ID));
  }

  @Override
  public boolean setGroup(Path file, FileAccess reference) throws IOException {
    return Linux.isNativePath(reference.file())
        && reference.stat().group() instanceof Integer gid
        && succeeded(file, LibC.lchown(LibC.cString(file), KEEP_ID, gid));
  }

  @Override
  public boolean setMode(Path file, int mode) throws IOException {
    return succeeded(file, LibC.chmod(LibC.cString(file), mode));
  }

  private static boolean succeeded(Path file, int status) throws IOException {
    if (status != 0 && !REFUSAL_ERRNOS.contains(LibC.errno())) {
      throw LibC.failure(file, LibC.errno());
    }
    return status == 0;
  }
}
