package wolfwatt.field.mqtt;

import java.util.Map;
import wolfwatt.field.Address;

/** A topic, and how values are spelt on it. */
public sealed interface MqttAddress extends Address {
  String topic();

  /**
   * Where a device reports a value, or holds a forecast.
   *
   * @param pointer a JSON pointer; empty for the whole payload
   * @param words what the device says in place of numbers
   * @param trustRetained whether a retained message counts as new
   */
  record State(String topic, String pointer, Map<String, Double> words, boolean trustRetained)
      implements MqttAddress {
    public static State of(String topic, String pointer) {
      return new State(topic, pointer, Map.of(), false);
    }

    @Override
    public String describe() {
      return "topic " + topic + (pointer.isEmpty() ? "" : " json " + pointer);
    }
  }

  /**
   * Where a device listens for a value.
   *
   * @param template the payload, with {@link #VALUE} where the value goes
   * @param words what the device wants in place of numbers
   */
  record Command(String topic, String template, Map<String, Double> words, int decimals, int qos)
      implements MqttAddress {
    public static final String VALUE = "{value}";
    public static final int MOST_DECIMALS = 9;

    public static Command of(String topic) {
      return new Command(topic, VALUE, Map.of(), MOST_DECIMALS, 0);
    }

    @Override
    public String describe() {
      return "topic " + topic;
    }

    @Override
    public boolean isReadable() {
      return false;
    }
  }
}
