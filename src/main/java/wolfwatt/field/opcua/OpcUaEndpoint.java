package wolfwatt.field.opcua;

import java.net.URI;
import java.time.Duration;
import org.eclipse.milo.opcua.stack.core.security.SecurityPolicy;
import org.eclipse.milo.opcua.stack.core.types.enumerated.MessageSecurityMode;
import wolfwatt.field.Endpoint;
import wolfwatt.field.Link;
import wolfwatt.field.LinkContext;
import wolfwatt.field.Protocol;

/**
 * An OPC UA server, and how to be let in.
 *
 * @param url with a host and a port
 * @param timeout for each request
 * @param sampleEvery how often a subscription reports
 */
public record OpcUaEndpoint(
    URI url,
    SecurityPolicy policy,
    MessageSecurityMode mode,
    Login login,
    Duration timeout,
    Duration sampleEvery)
    implements Endpoint {
  public static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(2);
  public static final Duration DEFAULT_SAMPLE_EVERY = Duration.ofMillis(500);

  /** The same settings at another port of the same host. */
  public OpcUaEndpoint atPort(int port) {
    URI moved = URI.create("opc.tcp://" + url.getHost() + ":" + port + url.getRawPath());
    return new OpcUaEndpoint(moved, policy, mode, login, timeout, sampleEvery);
  }

  public boolean isSecured() {
    return policy != SecurityPolicy.None;
  }

  @Override
  public Protocol protocol() {
    return Protocol.OPCUA;
  }

  @Override
  public String describe() {
    return url.toString();
  }

  @Override
  public Link open(LinkContext context) {
    return new OpcUaLink(this, context);
  }
}
