from django.apps import AppConfig


class YalinConfig(AppConfig):
    name = "yalin.django"
    label = "yalin"
