package dev.nowait.deploy;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.marcnuri.helm.Helm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The manifests that Helm renders from our chart. */
record Chart(List<JsonNode> manifests) {
    static final Helm HELM = new Helm(Path.of("helm"));
    static final YAMLMapper YAML = YAMLMapper.builder()
            .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION)
            .build();

    static Chart render(String values) throws IOException {
        Path file = Files.writeString(Files.createTempFile("values", ".yaml"), values);
        try {
            String text = HELM.template()
                    .withName("plant")
                    .withNamespace("planning")
                    .withValuesFile(file)
                    .call();
            return new Chart(
                    YAML.readerFor(JsonNode.class).<JsonNode>readValues(text).readAll());
        } finally {
            Files.delete(file);
        }
    }

    List<JsonNode> all(String kind) {
        return manifests.stream()
                .filter(manifest -> manifest.path("kind").asText().equals(kind))
                .toList();
    }

    JsonNode spec(String kind) {
        return all(kind).getFirst().required("spec");
    }

    JsonNode container() {
        return spec("Deployment").requiredAt("/template/spec/containers/0");
    }

    /** The container's environment as the kubelet would make it, given the Secrets by name. */
    Map<String, String> environment(Map<String, Map<String, String>> secrets) {
        Map<String, String> environment = new HashMap<>();
        container()
                .path("envFrom")
                .forEach(from -> environment.putAll(
                        secrets.get(from.at("/secretRef/name").asText())));
        for (JsonNode variable : container().path("env")) {
            JsonNode secret = variable.at("/valueFrom/secretKeyRef");
            String value = secret.isMissingNode()
                    ? variable.path("value").textValue()
                    : secrets.get(secret.path("name").asText())
                            .get(secret.path("key").asText());
            environment.put(variable.path("name").asText(), value);
        }
        return environment;
    }
}
