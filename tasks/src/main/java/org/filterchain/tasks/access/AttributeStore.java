package org.filterchain.tasks.access;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.filterchain.tasks.linux.Linux;

/**
 * Reads and sets who may use a file, on one kind of file system.
 *
 * <p>A setter returns false for a refusal: the file system has no such thing, or this user may not
 * set it. The caller then makes do with less. An error such as a full disk is thrown, and fails the
 * file.
 */
sealed interface AttributeStore permits JdkAttributeStore, LinuxAttributeStore {
  String ACCESS_ACL = "system.posix_acl_access";
  String DEFAULT_ACL = "system.posix_acl_default";
  String NFS4_ACL = "system.nfs4_acl";
  String SELINUX_LABEL = "security.selinux";

  /** No extended attribute, but the JDK's name for the ACL that Windows has. */
  String WINDOWS_ACL = "acl:acl";

  String USER_PREFIX = "user.";

  static AttributeStore of(Path path) {
    return Linux.hasLibC(path) ? new LinuxAttributeStore() : new JdkAttributeStore();
  }

  /** Returns those of the attributes above that a file has, with values that can be compared. */
  Map<String, Object> read(Path file) throws IOException;

  boolean set(Path file, String name, Object value) throws IOException;

  boolean remove(Path file, String name) throws IOException;

  boolean setOwner(Path file, FileAccess reference) throws IOException;

  boolean setGroup(Path file, FileAccess reference) throws IOException;

  boolean setMode(Path file, int mode) throws IOException;
}
