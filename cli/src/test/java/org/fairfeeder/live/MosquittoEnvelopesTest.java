package org.fairfeeder.live;

class MosquittoEnvelopesTest extends EnvelopeContract {
    private Mosquitto mosquitto;

    @Override
    Broker startBroker() throws Exception {
        mosquitto = new Mosquitto(folder, Street.NAMES, false);
        return mosquitto.broker("mqtt");
    }

    @Override
    void restartBroker() {
        mosquitto.restart();
    }

    @Override
    void stopBroker() {
        mosquitto.close();
    }
}
