// The samples: each fills in the page's fields.
export const SAMPLES = {
  'Edit an AWS profile': {
    name: '.aws/config',
    source: `# Billing: pottery team
[profile kiln]
# closest to the studio
region = eu-north-1
s3 =
    addressing_style = path

[profile shop]
sso_start_url = https://kiln.example/start#/
`,
    job: 'set',
    section: 'profile kiln',
    key: 'region',
    value: 'eu-west-3',
  },
  'Add a Python requirement': {
    name: 'setup.cfg',
    source: `[metadata]
name    = glazebook
version = 2.4.1

[options]
install_requires =
    # 3.0 cracks in the kiln
    glaze<3
    ash>=1.2
`,
    job: 'add',
    section: 'options',
    key: 'install_requires',
    item: 'clay',
  },
  'Comment out defaults': {
    name: 'airflow.cfg',
    source: `[core]
# How many tasks may run at once.
parallelism = 32

# Whether to load the example pipelines.
load_examples = False

default_timezone = utc
`,
    job: 'commentOutDefaults',
    defaults: '[core]\nparallelism = 32\nload_examples = True\ndefault_timezone = utc\n',
  },
  'Read duplicate sections': {
    name: 'wg0.conf',
    source: `# laptop
[Peer]
PublicKey = AAAA=
AllowedIPs = 10.9.0.2/32

# phone
[Peer]
PublicKey = BBBB=
AllowedIPs = 10.9.0.3/32
`,
    job: 'read',
  },
};
