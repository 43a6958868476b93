package wolfwatt.field.modbus;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class TurnsTest {
  private static final long MS = 1_000_000;
  private static final long TIMEOUT = 800 * MS;

  private final Turns turns = new Turns();

  @Test
  void aLoneUnitAlwaysGetsItsWholeTimeOut() {
    turns.failed(1, TIMEOUT, true, 0);
    assertThat(turns.allowance(1, TIMEOUT, 1)).isEqualTo(TIMEOUT);
  }

  @Test
  void aUnitThatLostOneFrameIsAskedAgainAtOnce() {
    turns.answered(1, 50 * MS, 0);
    turns.failed(2, TIMEOUT, true, 0);
    assertThat(turns.allowance(2, TIMEOUT, 1)).isEqualTo(200 * MS);
  }

  @Test
  void deadUnitsTakeTurnsAndLeaveTheLineToTheLiving() {
    int[] tries = new int[6];
    long now = 0;
    for (int cycle = 0; cycle < 300; cycle++) {
      now = Math.max(now, cycle * 1000 * MS);
      long began = now;
      turns.answered(0, 20 * MS, now);
      for (int dead = 1; dead <= 5; dead++) {
        long allowance = turns.allowance(dead, TIMEOUT, now);
        if (allowance > 0) {
          now += allowance;
          tries[dead]++;
          turns.failed(dead, allowance, allowance == TIMEOUT, now);
        }
      }
      assertThat(now - began).isLessThanOrEqualTo(cycle == 0 ? 5 * TIMEOUT : TIMEOUT);
    }
    assertThat(Arrays.stream(tries, 1, 6).min().orElseThrow()).isGreaterThan(30);
  }

  @Test
  void aUnitThatIsMerelySlowGetsItsWholeTimeOutAgain() {
    turns.answered(1, MS, 0);
    turns.failed(2, TIMEOUT, true, 0);
    assertThat(turns.allowance(2, TIMEOUT, 5000 * MS)).isEqualTo(100 * MS);
    turns.answeredLate(2, 5000 * MS);
    assertThat(turns.allowance(2, TIMEOUT, 6000 * MS)).isEqualTo(TIMEOUT);
  }
}
