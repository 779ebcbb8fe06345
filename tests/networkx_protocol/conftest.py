def pytest_configure(config):
    config.addinivalue_line("markers", "slow: NetworkX's mark, met on importing its tests")
