__webpack_public_path__ = '/moved/';
