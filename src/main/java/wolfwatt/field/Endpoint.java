package wolfwatt.field;

/** Where and how to reach a device: one item of the site file's {@code connections}. */
public interface Endpoint {
  Protocol protocol();

  /** Its address, for people. Never holds a secret. */
  String describe();

  /** Makes a link without touching the network. */
  Link open(LinkContext context);
}
