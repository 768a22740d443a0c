package org.filterchain.tasks.access;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.filterchain.tasks.linux.Linux;

/**
 * Reads and sets a file's access rights, on one kind of file system.
 *
 * <p>A setter returns false if the system refuses: the file system lacks the feature, or this user
 * may not set it. The caller then falls back to less access. A real error, such as a full disk, is
 * thrown and fails the file.
 */
sealed interface AttributeStore permits JdkAttributeStore, LinuxAttributeStore {
  String ACCESS_ACL = "system.posix_acl_access";
  String DEFAULT_ACL = "system.posix_acl_default";
  String NFS4_ACL = "system.nfs4_acl";
  String SELINUX_LABEL = "security.selinux";

  /** The JDK's attribute name for a Windows ACL. Unlike the others, it is not an xattr. */
  String WINDOWS_ACL = "acl:acl";

  String USER_PREFIX = "user.";

  static AttributeStore of(Path path) {
    return Linux.hasLibC(path) ? new LinuxAttributeStore() : new JdkAttributeStore();
  }

  /** Returns those of the attributes named above that a file has. The values support equals. */
  Map<String, Object> read(Path file) throws IOException;

  boolean set(Path file, String name, Object value) throws IOException;

  boolean remove(Path file, String name) throws IOException;

  boolean setOwner(Path file, FileAccess reference) throws IOException;

  boolean setGroup(Path file, FileAccess reference) throws IOException;

  boolean setMode(Path file, int mode) throws IOException;
}
