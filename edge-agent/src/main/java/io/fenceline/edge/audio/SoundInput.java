package io.fenceline.edge.audio;

import io.fenceline.edge.table.Cells;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.TargetDataLine;

/**
 * A live microphone.
 *
 * @param device "stdin", "default", or part of a sound card's name
 * @param format of the card, or of bare samples on standard input; a WAV header there overrules it
 * @param channel counted from 1
 * @param fullScale the peak level of a full-scale sample, in dB
 */
public record SoundInput(String device, PcmFormat format, int channel, double fullScale) {
    public static final String STANDARD_INPUT = "stdin";

    private static final int BUFFER_SECONDS = 2;

    public boolean isStandardInput() {
        return device.equals(STANDARD_INPUT);
    }

    /** The bytes of the sound. A card that cannot be opened now may open later. */
    InputStream open(InputStream standardInput) throws IOException {
        if (isStandardInput()) {
            return standardInput;
        }
        AudioFormat wanted = new AudioFormat(
                format.floating() ? AudioFormat.Encoding.PCM_FLOAT : AudioFormat.Encoding.PCM_SIGNED,
                format.rate(),
                format.bits(),
                format.channels(),
                format.frameBytes(),
                format.rate(),
                false);
        try {
            TargetDataLine line = AudioSystem.getTargetDataLine(wanted, device.equals("default") ? null : card());
            line.open(wanted, BUFFER_SECONDS * format.rate() * format.frameBytes());
            line.start();
            return new AudioInputStream(line);
        } catch (LineUnavailableException | IllegalArgumentException e) {
            throw new IOException("the sound card '" + device + "' cannot record " + format + ". " + listing(), e);
        }
    }

    SampleStream measure(InputStream bytes) throws IOException {
        BufferedInputStream in = new BufferedInputStream(bytes);
        in.mark(12);
        boolean wav = isStandardInput() && WavHeader.isWav(in.readNBytes(12));
        in.reset();
        return new SampleStream(device, in, wav ? new WavHeader(device, in).format() : format, channel, fullScale);
    }

    private Mixer.Info card() throws IOException {
        return cards().filter(card ->
                        Cells.fold(card.getName() + " " + card.getDescription()).contains(Cells.fold(device)))
                .findFirst()
                .orElseThrow(() -> new IOException("no sound card is named '" + device + "'. " + listing()));
    }

    private static Stream<Mixer.Info> cards() {
        return Arrays.stream(AudioSystem.getMixerInfo())
                .filter(card ->
                        AudioSystem.getMixer(card).isLineSupported(new DataLine.Info(TargetDataLine.class, null)));
    }

    private static String listing() {
        List<String> names = cards().map(Mixer.Info::getName).toList();
        return names.isEmpty()
                ? "This computer has none that records"
                : "This computer has " + String.join(", ", names);
    }
}
