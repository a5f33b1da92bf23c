package io.perennial.daemon.mqtt;

import io.moquette.broker.Server;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/**
 * Lets handlers join each new channel of the embedded broker. Moquette has no hook for this, but
 * adds whatever is in its metrics field to each channel.
 */
@ChannelHandler.Sharable
final class ChannelHook extends ChannelInboundHandlerAdapter {
  private final List<Consumer<ChannelHandlerContext>> joiners = new CopyOnWriteArrayList<>();

  /** The joiner is given a place between the codec and Moquette. The server must have started. */
  void add(Server server, Consumer<ChannelHandlerContext> joiner) {
    joiners.add(joiner);
    try {
      Field acceptor = Server.class.getDeclaredField("acceptor");
      Field metrics = acceptor.getType().getDeclaredField("metrics");
      acceptor.setAccessible(true);
      metrics.setAccessible(true);
      metrics.set(acceptor.get(server), Optional.of(this));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This version of Moquette takes no handlers of ours.", e);
    }
    // A client that was quicker than this must come again.
    server.listConnectedClients().forEach(early -> server.disconnectClient(early.getClientID()));
  }

  @Override
  public void handlerAdded(ChannelHandlerContext context) {
    joiners.forEach(joiner -> joiner.accept(context));
  }
}
