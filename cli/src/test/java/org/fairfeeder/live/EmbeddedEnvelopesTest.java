package org.fairfeeder.live;

class EmbeddedEnvelopesTest extends EnvelopeContract {
    private EmbeddedBroker embedded;

    @Override
    Broker startBroker() {
        embedded = new EmbeddedBroker();
        return embedded.broker();
    }

    @Override
    void restartBroker() {
        embedded.restart();
    }

    /** It takes some seconds to stop, which no test need wait for. */
    @Override
    void stopBroker() {
        new Thread(embedded::close).start();
    }
}
