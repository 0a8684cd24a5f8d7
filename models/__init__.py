"""The bundled model files, installed as `crn_adm.models`."""
