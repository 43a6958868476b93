package wolfwatt.field.opcua;

import java.nio.file.Path;
import wolfwatt.input.Secret;

/** Who the server is told that we are. */
public sealed interface Login {
  /** Nobody in particular. */
  record Anonymous() implements Login {}

  /**
   * A user name and password.
   *
   * @param mayBeClear whether the password may cross the network unencrypted
   */
  record Password(String username, Secret password, boolean mayBeClear) implements Login {}

  /** A user's certificate and its private key, as files. */
  record UserCertificate(Path certificate, Path key) implements Login {}
}
