package wolfwatt.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import wolfwatt.input.Secret;
import wolfwatt.time.ManualClock;

class TokenGuardTest {
  private final ManualClock clock = new ManualClock(Instant.EPOCH);
  private final TokenGuard guard = new TokenGuard(clock);

  @Test
  void aGuesserOfAShortTokenLearnsNothingUntilTheMinuteIsOver() throws Exception {
    for (int i = 0; i < TokenGuard.GUESSES; i++) {
      assertThat(status("guess", 1)).isEqualTo(401);
    }
    assertThat(status("short", 1)).isEqualTo(429);
    assertThat(status("short", 2)).isEqualTo(200);
    clock.advance(TokenGuard.WINDOW);
    assertThat(status("short", 1)).isEqualTo(200);
  }

  @Test
  void newAddressesEarnNoEndlessGuesses() throws Exception {
    int allowed = TokenGuard.MOST_CLIENTS + TokenGuard.GUESSES;
    for (int client = 0; client < allowed; client++) {
      assertThat(status("guess", client)).isEqualTo(401);
    }
    assertThat(status("guess", allowed)).isEqualTo(429);
  }

  private int status(String token, int client) throws UnknownHostException {
    InetAddress from =
        InetAddress.getByAddress(new byte[] {127, 0, (byte) (client >> 8), (byte) client});
    try {
      guard.check(Optional.of(new Secret("short")), "bearer " + token, from);
      return 200;
    } catch (Refusal refusal) {
      return refusal.response().status();
    }
  }
}
